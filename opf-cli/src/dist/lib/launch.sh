# shellcheck shell=sh disable=SC2154
# What the Unix launchers share. The caller sets $jar, and $cache, a folder for the class archive.

need() {
  command -v "$1" >/dev/null || { echo "headroom: $2 is needed, and $1 was not found" >&2; exit 2; }
}

jdk=${JAVA_HOME:-}
jdk=${jdk%/}
java=${jdk:+$jdk/bin/}java
need "$java" "Java 17 or later"

# In the C locale, Java 17 cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# An archive of the classes that runs load more than halves the time to start. It fits one JVM and
# one jar. Runs work without it, and an empty file records that it cannot be made.
classes=$cache/headroom${jdk:+-${jdk##*/}}.jsa

archived() {
  # shellcheck disable=SC3013 # Every current sh has -nt.
  [ "$classes" -nt "$jar" ]
}

list_classes() {
  "$java" -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$1-$2.list" -jar "$jar" "$@"
}

archive_classes() {
  archived || (
    mkdir -p "$cache" && work=$(mktemp -d "$cache/classes.XXXXXX") || exit
    trap 'rm -rf "$work"' EXIT
    # Lambdas that implement picocli's interfaces would keep its classes out of the archive.
    cd "$work" && "$java" -jar "$jar" convert valley sample.m &&
      list_classes loadability sample.m && list_classes flow sample.m --json &&
      list_classes opf town && list_classes hosting town --add generation &&
      list_classes flow valley && list_classes loadability orchard && list_classes flow orchard &&
      sed -e 's/ id: [0-9]*$//' -e '/^@lambda-proxy.*picocli/d' ./*.list | awk '!seen[$0]++' >all &&
      "$java" -Xshare:dump -XX:SharedClassListFile=all -XX:SharedArchiveFile=new.jsa -cp "$jar" ||
      { rm -f "$work/new.jsa" && : >"$work/new.jsa"; }
    mv -f "$work/new.jsa" "$classes"
  ) </dev/null >/dev/null 2>&1 || true
}

launch() {
  collector=
  case "${1:-}:${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    # Many solves make garbage steadily. This collector keeps the heap at the size that it needs.
    series:* | hosting:* | outages:*) collector="-XX:+UseParallelGC -XX:-UseAdaptiveSizePolicy" ;;
    # In a capped heap, a large solve needs a collector that can move its arrays.
    loadability:*-Xmx* | opf:*-Xmx*) collector="-XX:+UseSerialGC -XX:NewRatio=6" ;;
  esac
  [ -s "$classes" ] || classes=
  # shellcheck disable=SC2086 # Each holds several words.
  exec "$java" ${classes:+"-XX:SharedArchiveFile=$classes"} -Xshare:auto -Xlog:disable \
    -XX:-UsePerfData -XX:MaxRAMPercentage=75 $collector ${JAVA_OPTS:-} -jar "$jar" "$@"
}
