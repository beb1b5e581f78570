import { Check, ChevronLeft, ChevronRight, Maximize2, Sparkles } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { counted } from '../../../workers/core/descriptions.ts';
import type { Handle } from '../../../workers/web/protocol.ts';
import type { RoundView } from '../../../workers/web/services/discovery.ts';
import { useEngineQuery } from '../../engine/query.ts';
import { classes, Dialog, EmptyState, IconButton, Notice } from '../../ui/index.ts';
import { TreeView } from '../forests/drawing/TreeView.tsx';
import type { TabProps } from '../tab.ts';
import { ACTIONS } from './actions-in-words.ts';
import { Answer } from './Answer.tsx';
import styles from './discovery.module.css';

export default function StepsTab({ summary: { handle } }: TabProps): ReactNode {
  const query = useEngineQuery((engine) => engine.discovery.rounds(handle), [handle]);
  return (
    <Answer query={query}>
      {(rounds) => {
        if (rounds?.length) return <Rounds handle={handle} rounds={rounds} />;
        return rounds ? (
          <EmptyState icon={Check} title="There was nothing to do">
            These trees were groups and relations already.
          </EmptyState>
        ) : (
          <EmptyState icon={Sparkles} title="No discovery has run here">
            Add the step Discover schema, or select it, to see what each of its rounds did.
          </EmptyState>
        );
      }}
    </Answer>
  );
}

function Rounds({ handle, rounds }: { handle: Handle; rounds: RoundView[] }): ReactNode {
  const [wanted, setWanted] = useState(0);
  const [isLarge, setIsLarge] = useState(false);
  const chosen = Math.min(wanted, rounds.length - 1);
  const list = <RoundList rounds={rounds} chosen={chosen} onChoose={setWanted} />;
  const change = { handle, entry: chosen, round: rounds[chosen] };
  const enlarge = <IconButton icon={Maximize2} label="Fill the window" onPress={() => setIsLarge(true)} />;
  return (
    <>
      {list}
      <Change key={chosen} {...change} actions={enlarge} />
      {isLarge && (
        <Dialog title="Steps" width={window.innerWidth} onClose={() => setIsLarge(false)}>
          <div className={styles.large}>
            {list}
            <Change key={chosen} {...change} />
          </div>
        </Dialog>
      )}
    </>
  );
}

interface RoundListProps {
  rounds: RoundView[];
  chosen: number;
  onChoose(entry: number): void;
}

function RoundList({ rounds, chosen, onChoose }: RoundListProps): ReactNode {
  return (
    <div className={styles.rounds}>
      <div className={classes(styles.round, styles.muted)} aria-hidden>
        {['Round', 'What it did', 'Trees', 'Groups', 'Relations'].map((title) => (
          <span key={title}>{title}</span>
        ))}
      </div>
      <ListBox
        aria-label="Rounds"
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={[chosen]}
        onSelectionChange={(keys) => onChoose(Number([...keys][0]))}
      >
        {rounds.map(({ round, action, changedTrees, counts: { groups, relations } }, entry) => {
          const { title } = ACTIONS[action];
          const after = `${counted(groups, 'group')}, ${counted(relations, 'relation')}`;
          return (
            <ListBoxItem
              key={entry}
              id={entry}
              className={styles.round}
              textValue={title}
              aria-label={`Round ${round}, ${title}: ${counted(changedTrees, 'tree')} changed, ${after}`}
            >
              <span className={styles.muted}>{round !== rounds[entry - 1]?.round && round}</span>
              <span>{title}</span>
              {[changedTrees, groups, relations].map((count, column) => (
                <span key={column}>{count.toLocaleString('en')}</span>
              ))}
            </ListBoxItem>
          );
        })}
      </ListBox>
    </div>
  );
}

interface ChangeProps {
  handle: Handle;
  entry: number;
  round: RoundView;
  actions?: ReactNode;
}

/** One of the trees that an action changed, before and after. */
function Change({ handle, entry, round, actions }: ChangeProps): ReactNode {
  const [wanted, setWanted] = useState(0);
  const place = Math.min(wanted, round.sampleCount - 1);
  const { data: sample } = useEngineQuery(
    (engine) => engine.discovery.sample(handle, entry, place),
    [handle, entry, place],
  );
  return (
    <div className={styles.change}>
      <div className={styles.caption}>
        <p>{ACTIONS[round.action].help}</p>
        <IconButton
          icon={ChevronLeft}
          label="Previous example"
          isDisabled={!place}
          onPress={() => setWanted(place - 1)}
        />
        <span role="status">{sample && `Tree ${(sample.tree + 1).toLocaleString('en')}`}</span>
        <IconButton
          icon={ChevronRight}
          label="Next example"
          isDisabled={place === round.sampleCount - 1}
          onPress={() => setWanted(place + 1)}
        />
      </div>
      {sample?.isCut && <Notice>This tree is large, so only its start is drawn.</Notice>}
      {sample && (
        <TreeView tree={sample.after} before={sample.before} name={`Tree ${sample.tree + 1}`} actions={actions} />
      )}
    </div>
  );
}
