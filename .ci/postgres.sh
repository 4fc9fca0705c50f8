# shellcheck shell=bash
# Source this file to get a throwaway PostgreSQL cluster on loopback. It exports DATABASE_URL and
# defines stop_postgres, which stops the cluster and deletes it:
#
#   source .ci/postgres.sh
#   trap stop_postgres EXIT

# Debian keeps the server's programs off the PATH, in a directory for each major version.
find_postgres_bin() {
  local initdb
  initdb=$(printf '%s\n' /usr/lib/postgresql/*/bin/initdb | sort -V | tail -n 1)
  [ -x "$initdb" ] && dirname "$initdb"
}

install_postgres() {
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" -eq 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends postgresql
}

# The server refuses to run as root, and its own account may not be able to enter the checkout.
run_postgres_program() (
  cd "$postgres_dir" || exit
  if [ "$(id -u)" -eq 0 ]; then
    runuser -u postgres -- "$postgres_bin/$1" "${@:2}"
  else
    "$postgres_bin/$1" "${@:2}"
  fi
)

free_loopback_port() {
  node -e "const server = require('node:net').createServer().listen(0, '127.0.0.1', () => {
    process.stdout.write(String(server.address().port));
    server.close();
  });"
}

start_postgres() {
  local port password
  find_postgres_bin >/dev/null || install_postgres || return
  postgres_bin=$(find_postgres_bin) || return
  # Not under TMPDIR, which may be private to the caller.
  postgres_dir=$(mktemp -d /tmp/iterloom-postgres.XXXXXX) || return
  port=$(free_loopback_port) || return
  # Every local account can reach loopback, so the superuser needs a password.
  password=$(node -p 'crypto.randomUUID()') || return
  echo "$password" >"$postgres_dir/password" || return
  [ "$(id -u)" -ne 0 ] || chown -R postgres "$postgres_dir" || return

  run_postgres_program initdb --pgdata=data --username=iterloom --pwfile=password \
    --auth=scram-sha-256 --encoding=UTF8 --no-locale --no-sync >/dev/null || return
  run_postgres_program pg_ctl start --pgdata=data --log=server.log --wait --silent \
    --options="-h 127.0.0.1 -p $port -k '' -c fsync=off" || return
  export DATABASE_URL="postgres://iterloom:$password@127.0.0.1:$port/postgres"
}

stop_postgres() {
  [ -n "$postgres_dir" ] || return 0
  if [ -e "$postgres_dir/data/postmaster.pid" ]; then
    run_postgres_program pg_ctl stop --pgdata=data --mode=immediate --wait --silent || return
  fi
  rm -rf "$postgres_dir"
  postgres_dir=
  unset DATABASE_URL
}

postgres_dir=
if ! start_postgres; then
  echo 'Could not start PostgreSQL.' >&2
  [ ! -e "$postgres_dir/server.log" ] || cat "$postgres_dir/server.log" >&2
  stop_postgres
  return 1
fi
