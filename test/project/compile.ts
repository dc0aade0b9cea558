import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { afterAll } from 'vitest';

export const root = join(import.meta.dirname, '../..');

/** A project with the built package installed in it, where only exported types can be named. */
export function workspace(): string {
  mkdirSync(join(root, '.scratch'), { recursive: true });
  const folder = mkdtempSync(join(root, '.scratch', 'compiled-'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const name of ['package.json', 'dist', 'helpers/themes/plain.css']) {
    cpSync(join(root, name), join(folder, 'node_modules/fieldloom', name), { recursive: true });
  }
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

const options: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  skipLibCheck: true,
  declaration: true,
};

const host = ts.createCompilerHost(options);
const parsed = new Map<string, ts.SourceFile | undefined>();
const { getSourceFile } = host;
host.getSourceFile = (name, ...rest) => {
  if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
  return parsed.get(name);
};

/** Compiles sources by file name, as one program, and gives the errors of each. */
export function compile(folder: string, sources: Record<string, string>, changed: ts.CompilerOptions = {}) {
  const files = Object.keys(sources).map((name) => join(folder, name));
  for (const [name, text] of Object.entries(sources)) writeFileSync(join(folder, name), text);
  const program = ts.createProgram(files, { ...options, ...changed }, host);
  const errors = files.map((file) =>
    ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, program.getSourceFile(file)), host),
  );
  program.emit();
  return { errors, instantiations: program.getInstantiationCount() };
}
