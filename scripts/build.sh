# Sourced, with $home set to the checkout: build_if_stale MODULE JAR.
#
# Three empty files beside the jar tell its history:
#   JAR.building   a build is under way, or never finished
#   JAR.sources    dated when the last good build began, so that an edit during the build counts
#   JAR.built      dated when that build ended; a newer jar comes from running Maven by hand

# A zip file ends with a record of 22 bytes, which is written last.
is_whole_jar() {
    local signature
    IFS= read -r -n 4 signature < <(tail -c 22 "$1")
    [ "$signature" = $'PK\5\6' ]
}

is_stale() {
    local jar=$2 since=$2.sources sources=("$home/pom.xml" "$home"/{kernel,api,read,live,"$1"}/{pom.xml,src/main})
    [ -f "$jar" ] && [ ! -e "$jar.building" ] || return 0
    if [ "$jar" -nt "$jar.built" ]; then
        is_whole_jar "$jar" || return 0
        since=$jar
    fi
    [ -n "$(find "${sources[@]}" -newer "$since" -print -quit)" ] || return 1
    # A file dated in the future is newer than every build, so ask when it really changed, where find can tell.
    [ -n "$(find "${sources[@]}" -newer "$since" -cnewer "$since" -print -quit 2>/dev/null || echo unknown)" ]
}

is_running() {
    local state
    if state=$(ps -o stat= -p "$1" 2>/dev/null); then [[ $state != *Z* ]]; else kill -0 "$1" 2>/dev/null; fi
}

# Where flock is missing, as on macOS, the lock is a link that names its holder's process. It lasts as long as this shell.
lock_with_link() {
    local me holder told=
    lock=$home/target/build.lock
    me=$(exec sh -c 'echo $PPID')
    mkdir -p "$home/target"
    until ln -s "$me" "$lock" 2>/dev/null; do
        if ! holder=$(readlink "$lock"); then
            # Either the holder has just left, or no link can be made here.
            ln -s "$me" "$lock.$me" && rm "$lock.$me" && [ ! -e "$lock" ] || exit 1
        elif ! is_running "$holder" && mkdir "$lock.dead-$holder" 2>/dev/null; then
            # Only one waiter at a time gets here, so none can remove a lock that another has just taken.
            [ "$(readlink "$lock")" != "$holder" ] || rm "$lock"
            rmdir "$lock.dead-$holder"
        else
            [ -n "$told" ] || echo "regimevol: waiting for process $holder, which holds $lock" >&2
            told=yes
            sleep 0.2
        fi
    done
    trap 'rm -f "$lock"' EXIT
}

# Maven goes by dates, and would trust a class or a jar that an unfinished build left half written.
discard_unfinished_build() {
    local marker
    for marker in "$home"/*/target/*.building; do
        [ -e "$marker" ] || continue
        rm -rf "$home"/{kernel,api,read,live,"$1"}/target/{classes,maven-status}
    done
}

build_if_stale() {
    is_stale "$@" || return 0
    if ! command -v mvn >/dev/null; then
        echo "regimevol: Maven (mvn) is needed to build $2" >&2
        exit 1
    fi
    (
        # Commands started together, as in a pipe, wait for one build.
        command -v flock >/dev/null && flock 9 2>/dev/null || lock_with_link
        is_stale "$@" || exit 0
        echo "regimevol: building ${2#"$home"/}" >&2
        discard_unfinished_build "$1"
        mkdir -p "${2%/*}"
        touch "$2.building"
        # A command that is still running keeps the old jar, which Maven would overwrite under it.
        rm -f "$2"
        if ! log=$(cd "$home" && mvn -B -q -pl "$1" -am -Dmaven.test.skip=true -Dmaven.jar.forceCreation=true \
            package </dev/null 2>&1); then
            printf '%s\nregimevol: the build failed\n' "$log" >&2
            exit 1
        fi
        touch "$2.built"
        mv -f "$2.building" "$2.sources"
    ) 9<"$home"
}
