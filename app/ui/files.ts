/** Starts the download of a file. */
export function download(
  fileName: string,
  content: Blob | string | Uint8Array,
  type = 'application/octet-stream',
): void {
  const blob = content instanceof Blob ? content : new Blob([content as BlobPart], { type });
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = fileName;
  link.click();
  // Revoking at once would cut a large download short.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Asks the user for files. Returns none if they cancel. */
export function chooseFiles({ multiple = false, accept = '' } = {}): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple, accept });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** A user's name for something, without the characters that file systems refuse. */
export function safeFileName(name: string): string {
  return (
    name
      .replace(/[\p{Cc}\\/:*?"<>|]+/gu, '-')
      .replace(/^[\s.]+|[\s.]+$/g, '')
      .slice(0, 120) || 'untitled'
  );
}
