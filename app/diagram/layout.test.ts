import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutDiagram } from './layout.ts';

const schemas = fc
  .integer({ min: 1, max: 12 })
  .chain((count) =>
    fc.tuple(fc.constant(count), fc.array(fc.tuple(fc.nat(count - 1), fc.nat(count - 1)), { maxLength: 16 })),
  );

test('tables stay apart and inside the picture, and each wire runs from its table to the other, also in circles', () => {
  fc.assert(
    fc.property(schemas, fc.boolean(), ([count, links], isWide) => {
      const relations = links.map(([from, to], i) => ({
        table: `t${from}`,
        columns: [`fk${i}`],
        references: `t${to}`,
        referencedColumns: ['id'],
      }));
      const tables = Array.from({ length: count }, (_, i) => {
        const own = relations.filter(({ table }) => table === `t${i}`).flatMap(({ columns }) => columns);
        return { name: `t${i}`, columns: ['id', 'x'.repeat(3 * i), ...own], primaryKey: ['id'], rowCount: i };
      });
      const { boxes, wires, width, height } = layOutDiagram({ tables, relations }, false, isWide);
      const touches = (box, { x, y }) =>
        (x === box.x || x === box.x + box.width) && y > box.y && y < box.y + box.height;
      const overlap = (a, b) =>
        a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      expect(boxes.filter((a) => boxes.some((b) => overlap(a, b)))).toEqual([]);
      expect(
        boxes.filter(
          (box) => !(box.x >= 0 && box.y >= 0 && box.x + box.width <= width && box.y + box.height <= height),
        ),
      ).toEqual([]);
      expect(
        wires.map(
          ({ points }, i) => touches(boxes[links[i][0]], points[0]) && touches(boxes[links[i][1]], points.at(-1)),
        ),
      ).not.toContain(false);
    }),
    { numRuns: 40 },
  );
});
