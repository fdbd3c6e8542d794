import type { ChangeEvent } from 'react';
import type { Kind } from '../../../workflow/flow.js';

interface Props {
  kind: Kind;
  value: unknown;
  result?: string;
  onValue(value: string): void;
}

export function StepCard({ kind: { title, control, choices }, value, result, onValue }: Props) {
  const onChange = (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => onValue(event.target.value);
  const field = { 'aria-label': title, value: String(value), onChange };
  return (
    <div className="step">
      <b>{title}</b>
      <output>{result}</output>
      {choices ? (
        <select {...field}>
          {choices.map((choice) => (
            <option key={choice}>{choice}</option>
          ))}
        </select>
      ) : (
        control !== 'plain' && <input {...field} type={control} />
      )}
    </div>
  );
}
