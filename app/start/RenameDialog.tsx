import { useId, useState, type FormEvent, type ReactNode } from 'react';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { TextField } from '../ui/TextField.tsx';

interface RenameDialogProps {
  name: string;
  onRename: (name: string) => void;
  onClose: () => void;
}

export function RenameDialog({ name, onRename, onClose }: RenameDialogProps): ReactNode {
  const [text, setText] = useState(name);
  const form = useId();
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    onRename(text.trim());
    onClose();
  };
  const footer = (
    <>
      <Button onPress={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={form} isDisabled={!text.trim()}>
        Rename
      </Button>
    </>
  );
  return (
    <Dialog title="Rename the project" width={400} footer={footer} onClose={onClose}>
      <form id={form} onSubmit={submit} onFocus={({ target }) => target instanceof HTMLInputElement && target.select()}>
        <TextField label="Name" value={text} onChange={setText} autoFocus />
      </form>
    </Dialog>
  );
}
