# Source this from bash: it starts throwaway PostgreSQL and MariaDB servers on loopback, exports
# POSTGRES_URL and MYSQL_URL, and stops and removes them when the shell exits.
# It installs them from Debian if they are absent. It takes the shell's EXIT trap.
# Debian has no MongoDB: that is started, and MONGODB_URL exported, only if `mongod` is on PATH.

servers_dir=$(mktemp -d)
chmod 755 "$servers_dir"

# PostgreSQL and MariaDB refuse to run as root.
servers_as() {
  if [ "$(id -u)" = 0 ]; then (cd / && runuser -u "$1" -- "${@:2}"); else "${@:2}"; fi
}

servers_folder() {
  local owner=$1 folder=$servers_dir/${2:-$1}
  mkdir "$folder"
  if [ "$(id -u)" = 0 ]; then chown "$owner" "$folder"; fi
}

servers_free_port() {
  node -e 'const s = net.createServer().listen(0, "127.0.0.1", () => { console.log(String(s.address().port)); s.close(); })'
}

servers_install() {
  local missing=() sudo=()
  compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || missing+=(postgresql)
  [ -x /usr/sbin/mariadbd ] || missing+=(mariadb-server)
  [ ${#missing[@]} = 0 ] && return
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq &&
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${missing[@]}" >/dev/null
}

servers_start_postgres() {
  local data=$servers_dir/postgres port
  servers_postgres_bin=$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1)
  port=$(servers_free_port) &&
    servers_folder postgres &&
    servers_as postgres "$servers_postgres_bin/initdb" -D "$data" -U postgres -A trust -E UTF8 --locale=C.UTF-8 --no-sync >/dev/null &&
    # Everyone is trusted but the members of this role, with which tests try a wrong password.
    servers_as postgres sed -i '1i host all +ordery_with_password 127.0.0.1/32 scram-sha-256' "$data/pg_hba.conf" &&
    servers_as postgres "$servers_postgres_bin/pg_ctl" -D "$data" -l "$data/log" -w start \
      -o "-h 127.0.0.1 -p $port -k $data -c fsync=off" >/dev/null &&
    export POSTGRES_URL=postgres://postgres@127.0.0.1:$port/postgres
}

servers_start_mariadb() {
  # At its start MariaDB deletes the temporary tables that it finds, so it must not share /tmp.
  local data=$servers_dir/mysql tmp=$servers_dir/mysql-tmp port user=()
  [ "$(id -u)" = 0 ] && user=(--user=mysql)
  port=$(servers_free_port) &&
    servers_folder mysql &&
    servers_folder mysql mysql-tmp &&
    servers_as mysql mariadb-install-db --no-defaults --datadir="$data" --tmpdir="$tmp" --auth-root-authentication-method=normal --skip-test-db >/dev/null ||
    return
  /usr/sbin/mariadbd --no-defaults "${user[@]}" --datadir="$data" --tmpdir="$tmp" --socket="$data/socket" --bind-address=127.0.0.1 --port="$port" \
    --character-set-server=utf8mb4 --innodb-buffer-pool-size=512M --innodb-flush-log-at-trx-commit=0 >"$servers_dir/mariadb.log" 2>&1 &
  servers_mariadb_pid=$!
  for _ in $(seq 120); do
    if mariadb --no-defaults --socket="$data/socket" -u root -e 'CREATE DATABASE ordery' 2>/dev/null; then
      export MYSQL_URL=mysql://root@127.0.0.1:$port/ordery
      return
    fi
    sleep 0.5
  done
  return 1
}

servers_start_mongodb() {
  command -v mongod >/dev/null || return 0
  local data=$servers_dir/mongodb port
  port=$(servers_free_port) && mkdir "$data" || return
  mongod --dbpath "$data" --bind_ip 127.0.0.1 --port "$port" --nounixsocket --wiredTigerCacheSizeGB 0.5 \
    --logpath "$servers_dir/mongodb.log" --pidfilepath "$data/pid" --fork >/dev/null &&
    export MONGODB_URL=mongodb://127.0.0.1:$port
}

servers_stop() {
  if [ -s "$servers_dir/mongodb/pid" ]; then
    kill -KILL "$(cat "$servers_dir/mongodb/pid")" 2>/dev/null || true
  fi
  if [ -f "$servers_dir/postgres/postmaster.pid" ]; then
    servers_as postgres "$servers_postgres_bin/pg_ctl" -D "$servers_dir/postgres" -m immediate stop >/dev/null || true
  fi
  if [ -n "${servers_mariadb_pid:-}" ]; then
    kill "$servers_mariadb_pid" 2>/dev/null || true
    wait "$servers_mariadb_pid" 2>/dev/null || true
  fi
  rm -rf "$servers_dir"
}

trap servers_stop EXIT

if ! { servers_install && servers_start_postgres && servers_start_mariadb && servers_start_mongodb; }; then
  echo "The test servers did not start." >&2
  tail -n 20 "$servers_dir/postgres/log" "$servers_dir"/*.log >&2 || true
  return 1
fi
