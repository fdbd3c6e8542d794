import 'diagram-surface';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import '../../../shared/app.css';
import '../../../workflow/style.css';
import { Workflow } from './Workflow.js';

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <Workflow />
  </StrictMode>,
);
