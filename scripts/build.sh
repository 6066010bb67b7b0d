# Sourced, with $home set to the checkout: build_if_stale MODULE JAR.

is_stale() {
    [ ! -f "$2" ] || [ -n "$(find "$home/pom.xml" "$home"/{kernel,api,live,"$1"}/{pom.xml,src/main} -newer "$2" -print -quit)" ]
}

build_if_stale() {
    is_stale "$@" || return 0
    if ! command -v mvn >/dev/null; then
        echo "regimevol: Maven (mvn) is needed to build $2" >&2
        exit 1
    fi
    (
        # Commands started together, as in a pipe, wait for one build.
        if command -v flock >/dev/null; then flock 9; fi
        is_stale "$@" || exit 0
        echo "regimevol: building ${2#"$home"/}" >&2
        if ! log=$(cd "$home" && mvn -B -q -pl "$1" -am -Dmaven.test.skip=true package </dev/null 2>&1); then
            printf '%s\nregimevol: the build failed\n' "$log" >&2
            exit 1
        fi
    ) 9<"$home/pom.xml"
}
