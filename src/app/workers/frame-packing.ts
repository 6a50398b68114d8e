/** A sea floor crosses to the page once, and stays the same object there for as long as it does in the worker. */
import type { Geometry } from '../../grid/geometry';
import type { Snapshot } from '../../model/snapshot';
import type { Frame } from './ocean-api';

type PackedSnapshot = Omit<Snapshot, 'geometry'> & { readonly geometry?: Geometry };
type Side = 'snapshot' | 'control';

export interface PackedFrame extends Omit<Frame, 'oceans'> {
  readonly snapshot: PackedSnapshot;
  readonly control?: PackedSnapshot;
  /** How long the frame held the ocean up. */
  readonly milliseconds: number;
}

export function framePacker(): (frame: Frame, milliseconds: number) => PackedFrame {
  const sent: Partial<Record<Side, Geometry>> = {};
  const pack = (side: Side, snapshot: Snapshot): PackedSnapshot => {
    if (sent[side] === snapshot.geometry) return { ...snapshot, geometry: undefined };
    sent[side] = snapshot.geometry;
    return snapshot;
  };
  return ({ oceans: { snapshot, control }, ...rest }, milliseconds) => ({
    ...rest,
    milliseconds,
    snapshot: pack('snapshot', snapshot),
    control: control && pack('control', control),
  });
}

export function frameUnpacker(): (packed: PackedFrame) => Frame {
  const received: Partial<Record<Side, Geometry>> = {};
  const unpack = (side: Side, packed: PackedSnapshot): Snapshot => {
    const geometry = packed.geometry ?? received[side];
    if (!geometry) throw new Error('A frame arrived before its sea floor.');
    received[side] = geometry;
    return { ...packed, geometry };
  };
  return ({ snapshot, control, ...rest }) => ({
    ...rest,
    oceans: { snapshot: unpack('snapshot', snapshot), control: control && unpack('control', control) },
  });
}
