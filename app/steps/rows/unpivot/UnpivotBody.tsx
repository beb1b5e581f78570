import type { ReactNode } from 'react';
import { Checkbox } from '../../../ui/index.ts';
import { KeyOption, KeyRow } from '../../form/KeyRow.tsx';
import { Remark, Row } from '../../form/rows.tsx';
import type { ViewProps } from '../../view.ts';
import { listed, namesIn, namesOf } from '../column-names.ts';
import { ColumnTicks } from '../ColumnTicks.tsx';

/** The columns that become rows and those that stay, whichever of the two the step names. */
function splitOf({ node, arriving }: ViewProps): { turned: string[]; staying: string[] } {
  const [keep, columns] = [namesIn(node.config.keep), namesIn(node.config.columns) ?? []];
  const others = namesOf(arriving?.fields).filter((name) => !(keep ?? columns).includes(name));
  return keep ? { turned: others, staying: keep } : { turned: columns, staying: others };
}

export function UnpivotBody(props: ViewProps): ReactNode {
  const { node, arriving, set } = props;
  const { turned, staying } = splitOf(props);
  const listsTurned = node.config.columns !== undefined;
  const change = (columns: string[]): void =>
    set(listsTurned ? { columns } : { keep: namesOf(arriving?.fields).filter((name) => !columns.includes(name)) });
  return (
    <>
      <Row label="into rows">
        <ColumnTicks
          label="into rows"
          text={listed(turned, 2) || 'Choose columns…'}
          fields={arriving?.fields ?? []}
          ticked={turned}
          onChange={change}
        />
      </Row>
      <KeyRow {...props} name="names" />
      <KeyRow {...props} name="values" />
      {turned.length > 0 && (
        <Remark>
          {staying.length > 0 && `${listed(staying)} ${staying.length > 1 ? 'stay' : 'stays'}. `}
          {listsTurned ? 'A new column will stay.' : 'A new column will become rows too.'}
        </Remark>
      )}
    </>
  );
}

export function UnpivotOptions(props: ViewProps): ReactNode {
  const { turned, staying } = splitOf(props);
  return (
    <>
      <Checkbox
        isSelected={props.node.config.columns === undefined}
        isDisabled={!props.arriving}
        help="A column that a later file adds, such as next month’s, becomes rows too."
        onChange={(isOn) => props.set({ keep: isOn ? staying : undefined, columns: isOn ? undefined : turned })}
      >
        Take in new columns
      </Checkbox>
      <KeyOption {...props} name="keepEmpty" />
    </>
  );
}
