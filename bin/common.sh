# Sourced by the scripts beside it.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
profiles=()

maven() {
  (cd "$root" && mvn --batch-mode --no-transfer-progress -Dstyle.color=never ${profiles[@]+"${profiles[@]}"} "$@")
}

# Turns Google's repository on if the default one lacks AndroidX.
find_androidx() {
  maven --quiet --non-recursive dependency:get -Dtransitive=false \
    -Dartifact=androidx.arch.core:core-common:2.2.0 >/dev/null 2>&1 || profiles=(-Pgoogle-maven)
}

# Succeeds if a file is missing, or older than any source.
is_stale() {
  [ ! -f "$1" ] || [ -n "$(find "$root" \( -name target -o -name .git \) -prune -o \
    \( -name '*.java' -o -name pom.xml \) -newer "$1" -print -quit)" ]
}

# build MODULE FILE: packages a module to bring FILE up to date. Maven speaks only if it fails.
build() {
  is_stale "$2" || return 0
  echo "Building $1..." >&2
  local log
  log=$(maven --quiet package -Dmaven.test.skip --projects "$1" --also-make 2>&1) || {
    echo "$log" >&2
    exit 1
  }
  touch "$2"
}
