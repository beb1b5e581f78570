import { ArrowDown, ArrowRight, ArrowUp, Circle, CircleDot, EllipsisVertical, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button, Menu, MenuItem, MenuSection, MenuSeparator } from '../../../ui/index.ts';
import { changeEntry, columnOf, type Place, type WellName } from './edits.ts';
import { WELL_TITLES, type EntryProps } from './entries.tsx';
import { SHARES, type Share } from './measures.ts';
import styles from './pivot.module.css';

interface EntryMenuProps extends EntryProps {
  onMove(to: Place): void;
  onRemove(): void;
}

/** All that dragging does, for the keyboard; and how a value is shown. */
export function EntryMenu({ wells, place, entry, edit, onMove, onRemove }: EntryMenuProps): ReactNode {
  const { well, index } = place;
  const others = (Object.keys(WELL_TITLES) as WellName[]).filter((other) => other !== well);
  const trigger = (
    <Button
      variant="quiet"
      size="small"
      icon={EllipsisVertical}
      aria-label={`More for ${entry.name}`}
      data-place={`${well} ${index}`}
      className={styles.more}
    />
  );
  return (
    <Menu trigger={trigger} placement="bottom end">
      {well === 'values' && (
        <MenuSection title="Show as">
          {[undefined, ...(Object.keys(SHARES) as Share[])].map((share) => (
            <MenuItem
              key={share ?? 'figure'}
              icon={share === entry.share ? CircleDot : Circle}
              onAction={() => void edit((now) => changeEntry(now, place, { share }))}
            >
              {share ? SHARES[share] : 'The figure itself'}
            </MenuItem>
          ))}
        </MenuSection>
      )}
      {well === 'values' && <MenuSeparator />}
      {index > 0 && (
        <MenuItem icon={ArrowUp} onAction={() => onMove({ well, index: index - 1 })}>
          Move up
        </MenuItem>
      )}
      {index < wells[well].length - 1 && (
        <MenuItem icon={ArrowDown} onAction={() => onMove({ well, index: index + 2 })}>
          Move down
        </MenuItem>
      )}
      {others.map((other) => (
        <MenuItem
          key={other}
          icon={ArrowRight}
          isDisabled={[well, other].includes('values') && !columnOf(entry)}
          onAction={() => onMove({ well: other, index: wells[other].length })}
        >
          {`Move to ${WELL_TITLES[other]}`}
        </MenuItem>
      ))}
      <MenuItem icon={Trash2} onAction={onRemove}>
        Remove
      </MenuItem>
    </Menu>
  );
}
