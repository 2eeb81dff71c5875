/**
 * Shows Python the machine's files, read-only and under their own paths.
 *
 * Mounting Emscripten's NODEFS would not do: it remembers each name's kind for good, invents inode
 * numbers, follows links inside its own tree, and has no place for drives. So its streams are kept,
 * and each lookup of a path goes whole to the system.
 */

import { accessSync, type BigIntStats, constants, lstatSync, statSync } from "node:fs";
import { posix } from "node:path";

interface FileNode {
  id: bigint;
  node_ops: object;
  stream_ops: object;
}

interface Lookup {
  follow?: boolean;
  parent?: boolean;
}

/** The parts of Emscripten's `FS` that are used or replaced. */
export interface EmscriptenFiles {
  root: FileNode;
  ignorePermissions: boolean;
  FSNode: new (parent: FileNode, name: string, mode: number, device: number) => FileNode;
  ErrnoError: new (code: number) => Error;
  cwd(): string;
  getPath(node: FileNode): string;
  lookupPath(path: string, options?: Lookup): { path: string; node: FileNode };
  lookupNode(parent: FileNode, name: string): FileNode;
  mayOpen(node: FileNode, flags: number): number;
  nodePermissions(node: FileNode, wanted: string): number;
  filesystems: {
    NODEFS: {
      node_ops: { readdir: unknown; readlink: unknown };
      stream_ops: object;
      realPath(node: FileNode): string;
    };
  };
}

type ErrorNumbers = Record<"EINVAL" | "ENOENT" | "EROFS", number> & Partial<Record<string, number>>;

const WRITING = 0o3 | 0o1000; // O_WRONLY, O_RDWR and O_TRUNC

/** On Windows, Python spells `C:\a` as `/c:/a`: see `windows_paths.py`. */
export function systemPath(path: string): string {
  return process.platform === "win32" ? path.replace(/^\/([a-z]:)\/?/i, "$1/") : path;
}

/** `archive` is the one file that stays in memory: Python's library. */
export function showRealFiles(files: EmscriptenFiles, errors: ErrorNumbers, archive: string): void {
  const { NODEFS } = files.filesystems;
  const { readdir, readlink } = NODEFS.node_ops;
  const library = files.lookupPath(archive);

  function statusOf(path: string, follow: boolean): BigIntStats {
    try {
      return (follow ? statSync : lstatSync)(systemPath(path), { bigint: true });
    } catch (error) {
      throw new files.ErrnoError(errors[(error as { code: string }).code] ?? errors.EINVAL);
    }
  }

  /** A child of the root whose name is the whole path. Nothing keeps it, so it cannot go stale. */
  function nodeAt(path: string, follow: boolean): FileNode {
    const status = statusOf(path, follow);
    const node = new files.FSNode(files.root, path.slice(1), Number(status.mode), 0);
    node.id = status.ino;
    node.node_ops = { readdir, getattr: () => attributes(status) };
    if (status.isSymbolicLink()) node.node_ops = { ...node.node_ops, readlink };
    node.stream_ops = NODEFS.stream_ops;
    return node;
  }

  NODEFS.realPath = (node) => systemPath(files.getPath(node));
  files.ignorePermissions = true; // the system decides
  files.mayOpen = (_node, flags) => (flags & WRITING ? errors.EROFS : 0);
  // `os.access` asks this, to learn whether the editor could save a change to the file.
  files.nodePermissions = (node, wanted) => {
    try {
      if (wanted.includes("w")) accessSync(systemPath(files.getPath(node)), constants.W_OK);
      return 0;
    } catch {
      return errors.EROFS;
    }
  };
  files.lookupPath = (given, { follow = false, parent = false } = {}) => {
    if (given === archive) return library;
    if (given === "") throw new files.ErrnoError(errors.ENOENT);
    const whole = posix.isAbsolute(given) ? given : `${files.cwd()}/${given}`;
    const path = parent ? posix.dirname(whole) : whole;
    return { path, node: nodeAt(path, follow) };
  };
  files.lookupNode = (folder, name) => {
    try {
      return nodeAt(`${files.getPath(folder).replace(/\/$/, "")}/${name}`, false);
    } catch {
      // With this code a listing skips the entry. With any other, the whole listing fails.
      throw new files.ErrnoError(errors.EINVAL);
    }
  };
}

function attributes(status: BigIntStats): object {
  // Unlike a Date, this keeps fractions of a millisecond, which tell two quick saves apart.
  const time = (nanoseconds: bigint) => ({ getTime: () => Number(nanoseconds) / 1e6 });
  return {
    dev: Number(status.dev),
    ino: status.ino,
    mode: Number(status.mode),
    nlink: Number(status.nlink),
    size: status.size,
    atime: time(status.atimeNs),
    mtime: time(status.mtimeNs),
    ctime: time(status.ctimeNs),
  };
}
