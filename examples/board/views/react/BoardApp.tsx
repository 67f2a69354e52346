import { ContainerProvider, useDependency, useValue } from 'planflow/react';
import { Session } from '../../features/session.js';
import { BoardPage } from './BoardPage.js';
import { LoginPage } from './LoginPage.js';

export function BoardApp() {
  const workspace = useValue(useDependency(Session).parts.workspace);
  if (!workspace) return <LoginPage />;
  return (
    <ContainerProvider key={workspace.id} container={workspace.container}>
      <BoardPage />
    </ContainerProvider>
  );
}
