import { ChevronsUpDown } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { counted } from '../../../workers/core/descriptions.ts';
import { nestedIn, type StepNode } from '../../graph/index.ts';
import { NodeScopeContext } from '../../pickers/scope.ts';
import { useProject } from '../../project/store.ts';
import { KeyOption, KeyRow } from '../../steps/form/KeyRow.tsx';
import { Remark } from '../../steps/form/rows.tsx';
import { keysOf } from '../../steps/form/step-keys.ts';
import type { ViewProps } from '../../steps/view.ts';
import { colourOf } from '../../steps/views.ts';
import { Button } from '../../ui/index.ts';
import { setCollapsed } from '../actions.ts';
import { Frame } from './Frame.tsx';
import { Help } from './Help.tsx';
import styles from './node.module.css';
import { useViewProps } from './use-view-props.ts';

export function StepCard({ node }: { node: StepNode }): ReactNode {
  const { props, scope } = useViewProps(node);
  return (
    <NodeScopeContext value={scope}>
      <Contents {...props} />
    </NodeScopeContext>
  );
}

const Contents = memo(function Contents(props: ViewProps): ReactNode {
  const { node, view } = props;
  const hidden = useProject(({ graph }) => (node.collapsed ? nestedIn(graph, node.id).length : 0));
  const { Body, Options, Title, Note } = view;
  const keys = keysOf(node.type);
  const shown = view.shown ?? keys.filter(({ isRequired }) => Body || isRequired).map(({ name }) => name);
  const rare = keys.filter(({ name }) => !shown.includes(name));
  const form = shown.map((name) => <KeyRow key={name} {...props} name={name} />);
  const menu = (
    <>
      <Help {...view} />
      {Options ? <Options {...props} /> : rare.map(({ name }) => <KeyOption key={name} {...props} name={name} />)}
    </>
  );
  return (
    <Frame
      node={node}
      icon={view.icon}
      kind={colourOf(node.type)}
      title={Title ? <Title {...props} /> : view.title}
      note={Note ? <Note {...props} /> : node.kind === 'step' && <span className={styles.aside}>{node.type}</span>}
      menu={menu}
    >
      {Body ? <Body {...props} /> : form.length ? form : <Remark>{view.help}</Remark>}
      {hidden > 0 && (
        <Button
          size="small"
          icon={ChevronsUpDown}
          className={styles.expand}
          onPress={() => setCollapsed([node.id], false)}
        >
          Show {counted(hidden, 'node')} inside
        </Button>
      )}
    </Frame>
  );
});
