import type { LucideIcon } from 'lucide-react';
import type { ComponentType } from 'react';
import type { Summary } from '../../workers/web/protocol.ts';

/** Data that has just been read. */
export interface OfferedData {
  sourceId: string;
  /** The input's name. */
  name: string;
  summary: Summary;
}

/** A first action that the studio proposes for a new file. */
export type Offer = {
  title: string;
  description: string;
  icon: LucideIcon;
  /** `best` puts it first; `false` leaves it out. */
  suits(summary: Summary): 'best' | boolean;
} & (
  | {
      /** Edits the project, usually with `addSteps`. What it throws is shown to the user. */
      take(data: OfferedData): void | Promise<void>;
    }
  | {
      /** For an offer that asks something first. */
      Dialog: ComponentType<OfferedData & { onClose: () => void }>;
    }
);
