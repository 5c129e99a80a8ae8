interface Turn {
  running: Promise<unknown>;
  next?: Promise<unknown>;
}

const turns = new Map<string, Turn>();

function start<Result>(key: string, read: () => Promise<Result>): Promise<Result> {
  const running = read();
  const turn: Turn = { running };
  turns.set(key, turn);
  const end = (): unknown => turn.next ?? turns.delete(key);
  running.then(end, end);
  return running;
}

/**
 * Callers with the same key share a read, but only one that starts after they asked. So it is no cache: each sees
 * everything that was committed before its call.
 */
export function shareRead<Result>(key: string, read: () => Promise<Result>): Promise<Result> {
  const turn = turns.get(key);
  if (!turn) return start(key, read);
  const again = (): Promise<Result> => start(key, read);
  return (turn.next ??= turn.running.then(again, again)) as Promise<Result>;
}
