import { Layers } from 'lucide-react';
import type { ReactNode } from 'react';
import { isSheetPattern } from '../../workers/core/descriptions.ts';
import { useEngineQuery } from '../engine/query.ts';
import { filesOf, type SourceNode } from '../graph/index.ts';
import { heldFiles } from '../project/data-files.ts';
import { Button } from '../ui/index.ts';
import { readSheets } from './sheets.ts';
import { useLastFindings } from './source-state.ts';

/** Offered where a workbook has sheets with much the same columns. */
export function CombineSheets({ node, className }: { node: SourceNode; className?: string }): ReactNode {
  const findings = useLastFindings(node);
  const sheets = findings?.visibleSheets ?? [];
  const { data: like = [], isLoading } = useEngineQuery(
    (engine) => {
      const [file] = heldFiles(filesOf(node)) ?? [];
      return file && sheets.length > 1 ? engine.sources.likeSheets(file, sheets) : undefined;
    },
    [node.file, sheets.join('/')],
  );
  if (!findings || isLoading || like.length < 2) return null;
  const isCombined = isSheetPattern(node.options.sheet);
  return (
    <Button
      size="small"
      icon={Layers}
      variant={isCombined ? 'primary' : 'plain'}
      aria-pressed={isCombined}
      className={className}
      onPress={() => readSheets(node, like, findings)}
    >
      Combine the {like.length} like sheets
    </Button>
  );
}
