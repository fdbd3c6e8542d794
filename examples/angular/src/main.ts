import { provideZoneChangeDetection } from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { defineShape } from 'diagram-surface';
import { ticketShape } from '../../shared/plan.js';
import { App } from './app';

defineShape(ticketShape);
bootstrapApplication(App, { providers: [provideZoneChangeDetection()] });
