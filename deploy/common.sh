# shellcheck shell=bash
# What deploy/demo and deploy/test share. They source it from the top of the tree.

# Debian's Redmine, and what serves it and the plugin.
# shellcheck disable=SC2034 # Not every script that sources this uses it.
readonly REDMINE_PACKAGES=(redmine redmine-sqlite ruby-jwt puma)

# Runs a command as root, through sudo if need be.
as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo > /dev/null; then
    sudo "$@"
  else
    echo "There is no sudo here. As root, in $PWD, run: $*" >&2
    return 1
  fi
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  if ! command -v dpkg-query > /dev/null; then
    echo "This needs Debian, because it runs Debian's Redmine. README.md has the other ways." >&2
    return 1
  fi
  local package missing=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2> /dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  echo "Installing Debian packages: ${missing[*]}"
  as_root deploy/install-packages "${missing[@]}"
}

# Installs the npm packages of a folder, unless those of its present lock file are there.
install_npm_packages() {
  command -v npm > /dev/null || install_packages nodejs npm
  [[ $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] && return
  echo "Installing npm packages in $1"
  (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error)
}

# Debian has no Gitea, so it comes from conda-forge. Gitea.java names the same folder, and reports a missing Gitea.
install_gitea() {
  local root=/var/cache/tracker-sync/gitea-1.25 micromamba
  [[ -x $root/bin/gitea || $(gitea --version 2> /dev/null) == *'version 1.25.'* ]] && return
  micromamba=$(type -P micromamba) || return 0
  echo "Installing Gitea 1.25 into $root"
  as_root "$micromamba" create --yes --quiet --prefix "$root" --override-channels --channel conda-forge gitea=1.25
}

maven() {
  MAVEN_OPTS="-Djansi.noreset=true ${MAVEN_OPTS:-}" mvn --batch-mode --no-transfer-progress "$@"
}

# Builds the two release files and the launchers.
build() {
  echo "Building (the first time, this downloads Keycloak)"
  maven --quiet -Dmaven.test.skip=true package
}

# Becomes the named launcher, with -Dname=value as its properties.
# A shell starts background jobs with SIGINT ignored, which env undoes.
launch() {
  local class=$1 word properties=() arguments=()
  for word in "${@:2}"; do
    if [[ $word == -D* ]]; then properties+=("$word"); else arguments+=("$word"); fi
  done
  exec env --default-signal=INT "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \
    -cp "deploy/target/classes:$(< deploy/target/classpath)" "${properties[@]}" \
    "org.trackersync.deploy.$class" "${arguments[@]}"
}
