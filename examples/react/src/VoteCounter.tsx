import { useState } from 'react';

export function VoteCounter({ label }: { label: string }) {
  const [votes, setVotes] = useState(0);
  return (
    <button title={`Vote for ${label}`} onClick={() => setVotes(votes + 1)}>
      Votes: {votes}
    </button>
  );
}
