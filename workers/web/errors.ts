import { transferHandlers, type TransferHandler } from 'comlink';
import { EspalierError, type Fault, type Problem } from '../core/data/problem.ts';

// Comlink keeps only the message of a thrown error. Both the page and the worker import this, to keep its problems too.

type Sent = { fault: Fault; problems: Problem[] } | { other: unknown };

const standard = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, unknown>;

const handler: TransferHandler<{ value: unknown }, Sent> = {
  canHandle: standard.canHandle,
  serialize(thrown) {
    const { value } = thrown;
    if (value instanceof EspalierError) return [{ fault: value.fault, problems: value.problems }, []];
    return [{ other: standard.serialize(thrown)[0] }, []];
  },
  deserialize(sent) {
    if ('other' in sent) return standard.deserialize(sent.other);
    throw new EspalierError(sent.fault, sent.problems);
  },
};

transferHandlers.set('throw', handler as TransferHandler<unknown, unknown>);
