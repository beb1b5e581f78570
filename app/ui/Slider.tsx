import { useState, type ReactNode } from 'react';
import { Slider as AriaSlider, Label, SliderOutput, SliderThumb, SliderTrack } from 'react-aria-components';
import { classes } from './classes.ts';
import styles from './fields.module.css';
import { type Labelling, nameOf } from './Labelled.tsx';

interface SliderProps extends Labelling {
  value: number;
  min: number;
  max: number;
  step?: number;
  /** How the value is shown. */
  format?: Intl.NumberFormatOptions;
  /** Called while the thumb moves. */
  onChange?: (value: number) => void;
  /** Called when the thumb is released. */
  onCommit?: (value: number) => void;
}

export function Slider({ value, min, max, step, format, onChange, onCommit, ...labelling }: SliderProps): ReactNode {
  const [moving, setMoving] = useState<number>();
  return (
    <AriaSlider
      {...nameOf(labelling)}
      value={moving ?? value}
      minValue={min}
      maxValue={max}
      step={step}
      formatOptions={format}
      onChange={(next) => {
        setMoving(next);
        onChange?.(next);
      }}
      onChangeEnd={(next) => {
        setMoving(undefined);
        onCommit?.(next);
      }}
      className={classes(styles.field, 'nodrag nokey', labelling.className)}
    >
      {!labelling.hideLabel && <Label className={styles.label}>{labelling.label}</Label>}
      <div className={styles.slider}>
        <SliderTrack className={styles.track}>
          <SliderThumb className={styles.thumb} />
        </SliderTrack>
        <SliderOutput />
      </div>
      {labelling.help && <span className={styles.help}>{labelling.help}</span>}
    </AriaSlider>
  );
}
