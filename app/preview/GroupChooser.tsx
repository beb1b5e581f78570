import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Autocomplete, Input, ListBox, SearchField } from 'react-aria-components';
import { showPath } from '../../workers/core/descriptions.ts';
import type { EnclosingStep } from '../../workers/web/protocol.ts';
import { useEngineQuery } from '../engine/query.ts';
import { chooseGroup } from '../engine/run-state.ts';
import { ChoiceButton, IconButton, Popover } from '../ui/index.ts';
import lists from '../ui/lists.module.css';
import { OptionItem } from '../ui/Picker.tsx';
import styles from './PreviewPanel.module.css';

/** The worker searches, since there may be a million groups. */
function Choices({ enclosure: { step, chosen }, onDone }: { enclosure: EnclosingStep; onDone: () => void }): ReactNode {
  const [search, setSearch] = useState('');
  const { data = [], isLoading } = useEngineQuery((engine) => engine.choices(step, search), [showPath(step), search]);
  return (
    <Autocomplete inputValue={search} onInputChange={setSearch}>
      <SearchField aria-label="Search the groups" autoFocus className={lists.search}>
        <Input role="combobox" aria-expanded placeholder="Search…" />
      </SearchField>
      <ListBox
        aria-label="Groups"
        className={`${lists.list} ${lists.scrolling}`}
        selectionMode="single"
        escapeKeyBehavior="none"
        selectedKeys={[String(chosen)]}
        onSelectionChange={(keys) => {
          chooseGroup(step, Number([...keys][0] ?? chosen));
          onDone();
        }}
        renderEmptyState={() => <p className={lists.empty}>{isLoading ? 'Searching…' : 'Nothing matches.'}</p>}
      >
        {data.map(({ index, label }) => (
          <OptionItem key={index} option={{ id: String(index), label }} />
        ))}
      </ListBox>
    </Autocomplete>
  );
}

function Level({ enclosure, isFirst }: { enclosure: EnclosingStep; isFirst: boolean }): ReactNode {
  const { step, chosen, count, label } = enclosure;
  const stepTo = (index: number, icon: typeof ChevronLeft, name: string): ReactNode => (
    <IconButton
      size="small"
      icon={icon}
      label={name}
      isDisabled={index < 0 || index >= count}
      onPress={() => chooseGroup(step, index)}
    />
  );
  return (
    <div className={styles.level}>
      <span className={styles.levelWord}>{isFirst ? 'Inside' : 'then'}</span>
      <Popover
        label="Choose a group"
        className={lists.picker}
        trigger={<ChoiceButton aria-label={`Group: ${label}`}>{label}</ChoiceButton>}
      >
        {(close) => <Choices enclosure={enclosure} onDone={close} />}
      </Popover>
      <span className={styles.position}>{`${(chosen + 1).toLocaleString('en')} of ${count.toLocaleString('en')}`}</span>
      {stepTo(chosen - 1, ChevronLeft, 'Previous group')}
      {stepTo(chosen + 1, ChevronRight, 'Next group')}
    </div>
  );
}

/** A node inside a Group by runs once for each group, and the preview shows one of them. */
export function GroupChooser({ enclosures }: { enclosures: readonly EnclosingStep[] }): ReactNode {
  if (!enclosures.length) return null;
  return (
    <div role="group" aria-label="The group on show" className={styles.chooser}>
      {enclosures.map((enclosure, i) => (
        <Level key={i} enclosure={enclosure} isFirst={i === 0} />
      ))}
    </div>
  );
}
