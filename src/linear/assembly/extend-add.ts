// Adds a child's update matrix to its parent's front, one panel of the parent at a time.
import { Front, triangleBytes } from "./front";
import { COLUMN_BYTES } from "./tile";

function link(child: Front, node: usize): usize {
  return load<u32>(child.links + node * 4);
}

/** The offset in a panel of the column that a link names. */
function columnAt(link: usize): usize {
  return usize(load<u32>(link)) * COLUMN_BYTES;
}

/** The address of a row of an update matrix. Its entries are COLUMN_BYTES apart. */
function updateRow(child: Front, row: usize): usize {
  return child.update + triangleBytes(row >> 2) + (row & 3) * 8;
}

/** The first of a child's border nodes that lies in this panel of the parent or a later one. */
export function firstNodeFrom(child: Front, panel: usize): usize {
  let node: usize = 0;
  while (link(child, node) < panel * 4) node++;
  return node;
}

/** Adds the rows of `node` and the following nodes that belong to `panel`, held in `work`. Returns the next node. */
export function extendAdd(child: Front, node: usize, width: usize, panel: usize, work: usize): usize {
  const end = panel * 4 + 4;
  if (width === 1) {
    for (; link(child, node) < end; node++) {
      addRow(updateRow(child, node), child.links, node + 1, work + (link(child, node) & 3) * 8);
    }
    return node;
  }
  if (link(child, node) >= end) return node;
  if (link(child, node + 1) < end) {
    addFourRows(updateRow(child, 2 * node), updateRow(child, 2 * node + 2), child.links, node + 1, work);
    return node + 2;
  }
  addTwoRows(updateRow(child, 2 * node), child.links, node + 1, work + (link(child, node) & 3) * 8);
  return node + 1;
}

function addRow(row: usize, links: usize, nodes: usize, work: usize): void {
  for (const end = links + nodes * 4; links < end; links += 4, row += COLUMN_BYTES) {
    const target = work + columnAt(links);
    store<f64>(target, load<f64>(target) + load<f64>(row));
  }
}

/** Two columns of two rows. */
function addBlock(target: usize, source: usize): void {
  v128.store(target, f64x2.add(v128.load(target), v128.load(source)));
  v128.store(target, f64x2.add(v128.load(target, 32), v128.load(source, 32)), 32);
}

function addTwoRows(rows: usize, links: usize, nodes: usize, work: usize): void {
  for (const end = links + nodes * 4; links < end; links += 4, rows += 2 * COLUMN_BYTES) {
    inline.always(addBlock(work + columnAt(links), rows));
  }
}

/** The lower pair of rows is one node longer than the upper. */
function addFourRows(upper: usize, lower: usize, links: usize, nodes: usize, work: usize): void {
  for (const end = links + nodes * 4; links < end; links += 4, upper += 2 * COLUMN_BYTES, lower += 2 * COLUMN_BYTES) {
    const target = work + columnAt(links);
    inline.always(addBlock(target, upper));
    inline.always(addBlock(target + 16, lower));
  }
  inline.always(addBlock(work + columnAt(links) + 16, lower));
}
