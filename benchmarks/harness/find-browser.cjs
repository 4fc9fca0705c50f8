// CommonJS, so that the package tests can load it too.
const { existsSync } = require('node:fs');
const { delimiter, join } = require('node:path');

function findProgram(variable, names) {
  const found =
    process.env[variable] ||
    (process.env.PATH ?? '')
      .split(delimiter)
      .flatMap((folder) => names.map((name) => join(folder, name)))
      .find((path) => existsSync(path));
  if (!found) throw new Error(`No ${names[0]} on PATH: install it, or set ${variable} to its path`);
  return found;
}

exports.findChromium = () => findProgram('CHROMIUM', ['chromium', 'chromium-browser']);
exports.findFirefox = () => findProgram('FIREFOX', ['firefox', 'firefox-esr']);
