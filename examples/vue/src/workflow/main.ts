import 'diagram-surface';
import { createApp } from 'vue';
import '../../../shared/app.css';
import '../../../workflow/style.css';
import Workflow from './Workflow.vue';

createApp(Workflow).mount('#app');
