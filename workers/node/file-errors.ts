import { EspalierError, type Fault } from '../core/data/problem.ts';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of that path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EBADF: 'it is not open for that',
  EFBIG: 'the file is larger than this system allows',
};

/** Rewords a file system error. Any other error is returned unchanged. */
export function fileError(error: unknown, action: string, fault: Fault = 'data'): unknown {
  if (!(error instanceof Error) || !('syscall' in error)) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? error.message;
  return new EspalierError(fault, [{ severity: 'error', message: `Cannot ${action}: ${cause}.` }]);
}
