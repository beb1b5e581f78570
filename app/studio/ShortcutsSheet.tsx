import type { ReactNode } from 'react';
import { CANVAS_SHORTCUTS } from '../canvas/shortcuts.ts';
import { Dialog, Kbd, type Shortcut } from '../ui/index.ts';
import { STUDIO_SHORTCUTS } from './shortcuts.ts';
import styles from './ShortcutsSheet.module.css';

const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

function Group({ title, shortcuts }: { title: string; shortcuts: readonly Shortcut[] }): ReactNode {
  return (
    <section className={styles.group}>
      <h3>{title}</h3>
      <dl>
        {shortcuts.map(({ keys, does }) => (
          <div key={keys + does}>
            <dt>{does}</dt>
            <dd>
              {keys.split(/\+(?!$)/).map((key) => (
                <Kbd key={key}>{key === 'Mod' ? MOD : key}</Kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function ShortcutsSheet({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" width={760} onClose={onClose}>
      <Group title="On the canvas" shortcuts={CANVAS_SHORTCUTS} />
      <Group title="Everywhere" shortcuts={STUDIO_SHORTCUTS} />
    </Dialog>
  );
}
