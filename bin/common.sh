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

# build MODULE FILE [FLAG]: packages a module to bring FILE up to date. Maven speaks only if it fails.
build() {
  is_stale "$2" || return 0
  echo "Building $1..." >&2
  local log
  log=$(maven --quiet package "${3:--Dmaven.test.skip}" --projects "$1" --also-make 2>&1) || {
    echo "$log" >&2
    exit 1
  }
  touch "$2"
}

# Where bin/tools installs. Each of these functions prints a tool's path, or nothing.
tools=${XDG_CACHE_HOME:-$HOME/.cache}/coffer

find_gradle() {
  local candidate
  for candidate in "$tools/gradle/bin/gradle" "$(command -v gradle)"; do
    if [ -x "$candidate" ] && [[ $("$candidate" --version) == *"Gradle 9."* ]]; then
      echo "$candidate"
      return
    fi
  done
}

oldest_gradle=$tools/gradle-8/bin/gradle

find_jdk_25() {
  local home
  for home in ${JAVA_25_HOME:+"$JAVA_25_HOME"} /usr/lib/jvm/*25* "$tools/jdk-25/lib/jvm"; do
    if [ -x "$home/bin/javac" ]; then
      echo "$home"
      return
    fi
  done
}

find_android_sdk() {
  local sdk
  for sdk in ${ANDROID_HOME:+"$ANDROID_HOME"} "$tools/android-sdk"; do
    if [ -d "$sdk/platforms/android-35" ] && command -v enjarify >/dev/null; then
      echo "$sdk"
      return
    fi
  done
}

sqlcipher_version=$(sed -n 's:.*<sqlcipher.version>\(.*\)<.*:\1:p' "$root/pom.xml")

# The folder of a copy of SQLCipher's Android library that loads on Linux.
find_sqlcipher() {
  if [ -d "$tools/sqlcipher-$sqlcipher_version" ]; then echo "$tools/sqlcipher-$sqlcipher_version"; fi
}

# skip PART TOOL: says that a part does not run, and fails where nothing may be skipped.
skip() {
  echo "SKIPPED: $1, for want of $2. bin/tools installs it." >&2
  [ -z "${COFFER_NO_SKIPS:-}" ]
}
