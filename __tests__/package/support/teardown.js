import { rmSync } from 'node:fs';

export default function teardown() {
  rmSync(process.env.PACKAGE_WORKSPACE, { recursive: true, force: true });
}
