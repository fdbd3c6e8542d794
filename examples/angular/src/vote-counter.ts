import { Component, input, signal } from '@angular/core';

@Component({
  selector: 'app-vote-counter',
  template: `<button title="Vote for {{ label() }}" (click)="votes.set(votes() + 1)">Votes: {{ votes() }}</button>`,
})
export class VoteCounter {
  readonly label = input.required<string>();
  protected readonly votes = signal(0);
}
