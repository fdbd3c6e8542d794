import { Component, CUSTOM_ELEMENTS_SCHEMA, signal } from '@angular/core';
import { Diagram, type ChangeSet } from 'diagram-surface';
import { layout } from 'diagram-surface/layout';
import { firstPlan, reversed, withChanges, withLabel, withNewTask, withoutTask } from '../../shared/plan.js';
import { VoteCounter } from './vote-counter';

@Component({
  selector: 'app-root',
  imports: [VoteCounter],
  schemas: [CUSTOM_ELEMENTS_SCHEMA],
  templateUrl: './app.component.html',
})
export class App {
  protected readonly diagram = new Diagram();
  protected readonly plan = signal(firstPlan());
  protected readonly edits = signal(0);
  protected readonly actions = { layout, reversed, withLabel, withNewTask, withoutTask };
  protected readonly round = Math.round;

  constructor() {
    // The surface's event tells of the user's edits. Those made by code come from the model.
    this.diagram.subscribe((change) => change.origin === 'layout' && this.takeOver(change));
  }

  protected takeOver({ changes }: ChangeSet): void {
    this.plan.update((plan) => withChanges(plan, changes));
    this.edits.update((count) => count + 1);
  }
}
