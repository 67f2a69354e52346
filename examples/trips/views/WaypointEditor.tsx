import { useModule, useValue } from 'planflow/react';
import { submit } from '../../shared/submit.js';
import { type WaypointEditorInput, waypointEditorModule } from '../features/waypoint-editor.js';

export function WaypointEditor(input: WaypointEditorInput) {
  const editor = useModule(waypointEditorModule, input);
  const { query, cities, hint } = useValue(editor.viewModel);
  return (
    <form className="card stack" onSubmit={submit(editor.chooseFirst)}>
      <label>
        City
        <input autoFocus value={query} onChange={({ target }) => editor.type(target.value)} />
      </label>
      <p className="muted">{hint}</p>
      <div className="row">
        {cities.map((city) => (
          <button key={city.name} type="button" className="small" onClick={() => editor.finish(city)}>
            {city.name}
          </button>
        ))}
      </div>
      <button type="button" onClick={() => editor.finish(null)}>
        Cancel
      </button>
    </form>
  );
}
