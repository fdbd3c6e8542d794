import { defineShape } from 'diagram-surface';
import { mount } from 'svelte';
import '../../shared/plan.css';
import { ticketShape } from '../../shared/plan.js';
import App from './App.svelte';

defineShape(ticketShape);
mount(App, { target: document.getElementById('app')! });
