import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { problemsOf, showProblem } from '../../workers/core/descriptions.ts';
import type { Summary } from '../../workers/web/protocol.ts';
import { asksAboutTotals, asksForSheet } from '../engine/reading-words.ts';
import { isBusy, useRun, useSource, useSummary } from '../engine/run-state.ts';
import { findNode, sourceTitle } from '../graph/index.ts';
import type { Offer, OfferedData } from '../project/offer.ts';
import { offerFor } from '../project/offering.ts';
import { worstFirst } from '../problems/severity.ts';
import { SourceNotice } from '../problems/SourceNotice.tsx';
import { revealNode, useProject } from '../project/store.ts';
import { DateQuestion } from '../source/DateQuestion.tsx';
import { chooseDataFor } from '../source/replace-data.ts';
import { SheetQuestion, TotalQuestion } from '../source/RowQuestions.tsx';
import { Button, classes, Dialog, Notice, Waiting, LazyDialog } from '../ui/index.ts';
import { offers } from './offers.ts';
import styles from './OffersDialog.module.css';

function offersFor(summary: Summary): Offer[] {
  const suiting = (how: 'best' | true): Offer[] => offers.filter((offer) => offer.suits(summary) === how);
  return [...suiting('best'), ...suiting(true)];
}

const close = (): void => offerFor(undefined);

/** Proposes what to do with a source's data, once it has been read. */
export function OffersDialog({ sourceId }: { sourceId: string }): ReactNode {
  const node = useProject(({ graph }) => findNode(graph, sourceId));
  const source = useSource(sourceId);
  const summary = useSummary(sourceId);
  const isWorking = useRun(isBusy);
  const [taken, setTaken] = useState<Offer>();
  const [failure, setFailure] = useState<string>();
  if (node?.kind !== 'source') return null;
  const data: OfferedData | undefined = summary && { sourceId, name: node.name, summary };
  const suitable = summary ? offersFor(summary) : [];
  const fileName = sourceTitle(node);

  if (data && taken && 'Dialog' in taken)
    return (
      <LazyDialog name="This suggestion" onClose={close}>
        <taken.Dialog {...data} onClose={close} />
      </LazyDialog>
    );

  async function take(offer: Offer): Promise<void> {
    setTaken(offer);
    setFailure(undefined);
    if (!data || !('take' in offer)) return;
    try {
      await offer.take(data);
      close();
    } catch (error) {
      setTaken(undefined);
      setFailure(problemsOf(error).map(showProblem).join('\n'));
    }
  }

  if (source.status === 'failed') {
    const review = (): void => {
      close();
      revealNode(sourceId);
    };
    const footer = (
      <>
        <Button onPress={review}>Continue</Button>
        <Button variant="primary" onPress={() => chooseDataFor(sourceId)}>
          Choose another file
        </Button>
      </>
    );
    return (
      <Dialog title={`${fileName} could not be read`} onClose={close} footer={footer}>
        {source.problems.map((problem, index) => (
          <SourceNotice key={index} nodeId={sourceId} problem={problem} />
        ))}
        <SheetQuestion node={node} />
        <p>On the canvas you can change how the file is read.</p>
      </Dialog>
    );
  }

  const unasked = source.problems.filter((problem) => !asksForSheet(problem) && !asksAboutTotals(problem));
  return (
    <Dialog
      title={`What would you like to do with ${fileName}?`}
      onClose={close}
      footer={<Button onPress={close}>Start with an empty canvas</Button>}
    >
      {data ? (
        <p className={styles.found}>
          It has {data.summary.label}.{' '}
          {suitable.length
            ? 'Whatever you choose, you can change it afterwards.'
            : 'On the canvas, add steps from the list on the left.'}
        </p>
      ) : (
        isWorking && <Waiting>Reading the file…</Waiting>
      )}
      {worstFirst(unasked)
        .slice(0, 3)
        .map((problem, index) => (
          <SourceNotice key={index} nodeId={sourceId} problem={problem} />
        ))}
      <SheetQuestion node={node} />
      <TotalQuestion node={node} />
      <DateQuestion node={node} />
      {failure && <Notice tone="error">{failure}</Notice>}
      {data && (
        <div key={data.summary.handle} className={styles.offers}>
          {suitable.map((offer, index) => (
            <AriaButton
              key={offer.title}
              className={classes(styles.offer, index === 0 && styles.best)}
              autoFocus={index === 0}
              isDisabled={taken !== undefined || source.status === 'loading'}
              onPress={() => take(offer)}
            >
              <span className={styles.icon}>
                <offer.icon size={18} aria-hidden />
              </span>
              <span className={styles.words}>
                <strong>{offer.title}</strong> {offer === taken ? 'Working…' : offer.description}
              </span>
              <ChevronRight size={16} aria-hidden />
            </AriaButton>
          ))}
        </div>
      )}
    </Dialog>
  );
}
