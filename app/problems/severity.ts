import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { Problem } from '../../workers/core/descriptions.ts';

/** How each severity is shown, the worst first. */
export const SEVERITIES = {
  error: { icon: CircleAlert, tone: 'error', noun: 'problem' },
  warning: { icon: TriangleAlert, tone: 'warning', noun: 'warning' },
  note: { icon: Info, tone: 'info', noun: 'note' },
} as const;

const ORDER = Object.keys(SEVERITIES);

export function worstFirst<P extends Pick<Problem, 'severity'>>(problems: readonly P[]): P[] {
  return problems.toSorted((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
}
