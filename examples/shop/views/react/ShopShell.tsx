import { useModule, useValue } from 'planflow/react';
import { Outlet } from 'react-router';
import { shellModule } from '../../features/shell/shell.js';
import { NoticeLine } from './NoticeLine.js';

export function ShopShell() {
  const shell = useModule(shellModule);
  const { labels, settings, languages, latencies, counts, notice, home, lost } = useValue(shell.viewModel);
  return (
    <>
      <header className="masthead">
        <div className="page row">
          <div className="grow">
            <h1>{labels.title}</h1>
            <div className="muted notice">{counts}</div>
          </div>
          <label className="inline">
            {labels.language}
            <select value={settings.locale} onChange={({ target }) => shell.setLanguage(target.value)}>
              {languages.map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          </label>
          <label className="inline">
            <input type="checkbox" checked={settings.theme === 'dark'} onChange={shell.toggleDark} />
            {labels.dark}
          </label>
        </div>
      </header>
      <main className="page stack">
        {notice && <NoticeLine notice={notice} onRetry={() => shell.retry()} />}
        {home && (
          <p>
            <a href={home.href} onClick={home.follow}>
              {labels.home}
            </a>
          </p>
        )}
        <p>{lost}</p>
        <Outlet />
        <fieldset className="card row network">
          <legend className="muted">{labels.network}</legend>
          <label className="inline">
            {labels.latency}
            <select value={settings.latency} onChange={({ target }) => shell.setLatency(target.value)}>
              {latencies.map(({ value, label }) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
          </label>
          <label className="inline">
            <input type="checkbox" checked={settings.failNext} onChange={shell.toggleFailNext} />
            {labels.failNext}
          </label>
        </fieldset>
      </main>
    </>
  );
}
