import { useState, type KeyboardEvent, type ReactNode } from 'react';
import { TextField as AriaTextField, FieldError, Input, TextArea } from 'react-aria-components';
import { classes } from './classes.ts';
import styles from './fields.module.css';
import { Labelled, type Labelling, nameOf } from './Labelled.tsx';

interface TextFieldProps extends Labelling {
  value: string;
  /** Called on every keystroke. */
  onChange?: (text: string) => void;
  /** On Enter or on leaving, if the text has changed. Escape puts it back. */
  onCommit?: (text: string) => void;
  placeholder?: string;
  error?: string;
  /** Makes it a box of several lines. */
  rows?: number;
  /** Looks like plain text until it is pointed at: for names edited in place. */
  isQuiet?: boolean;
  autoFocus?: boolean;
  inputMode?: 'numeric' | 'decimal' | 'search';
}

export function TextField({
  value,
  onChange,
  onCommit,
  placeholder,
  error,
  rows,
  isQuiet,
  autoFocus,
  inputMode,
  ...labelling
}: TextFieldProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const change = (text: string): void => {
    if (onCommit) setDraft(text);
    onChange?.(text);
  };
  const commit = (): void => {
    if (draft !== undefined && draft !== value) onCommit?.(draft);
    setDraft(undefined);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !rows && !event.nativeEvent.isComposing) commit();
    if (event.key === 'Escape') setDraft(undefined);
  };
  const className = classes(
    styles.input,
    labelling.size === 'small' && styles.small,
    isQuiet && styles.quiet,
    'nodrag nokey',
  );
  const box = { className, placeholder, onKeyDown, spellCheck: false };
  return (
    <AriaTextField
      {...nameOf(labelling)}
      value={draft ?? value}
      onChange={change}
      onBlur={commit}
      isInvalid={Boolean(error)}
      validationBehavior="aria"
      autoFocus={autoFocus}
      autoComplete="off"
      inputMode={inputMode}
      className={classes(styles.field, labelling.className)}
    >
      <Labelled {...labelling}>{rows ? <TextArea {...box} rows={rows} /> : <Input {...box} />}</Labelled>
      <FieldError className={styles.error}>{error}</FieldError>
    </AriaTextField>
  );
}
