// Prints "PASSED FAILED" for a run of jest, given the path of its JSON report and its exit status.
import { existsSync, readFileSync } from 'node:fs';

const [path, status] = process.argv.slice(2);
const report = existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined;
const failures = report ? report.numFailedTests + report.numRuntimeErrorTestSuites : 1;

// A run can fail with no failing test, as when coverage is under the threshold.
console.log(`${report?.numPassedTests ?? 0} ${Math.max(failures, status === '0' ? 0 : 1)}`);
