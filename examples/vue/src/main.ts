import { defineShape } from 'diagram-surface';
import { createApp } from 'vue';
import '../../shared/plan.css';
import { ticketShape } from '../../shared/plan.js';
import App from './App.vue';

defineShape(ticketShape);
createApp(App).mount('#app');
