# Sourced: exports JAVA_HOME as a JDK 25 or newer, or exits with a message. It starts no JVM to find out.

is_recent_jdk() {
    [ -x "$1/bin/java" ] && [ -r "$1/release" ] || return 1
    local line
    while IFS= read -r line; do
        if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]]; then
            [ "${BASH_REMATCH[1]}" -ge 25 ]
            return
        fi
    done <"$1/release"
    return 1
}

find_jdk() {
    local candidate on_path
    if [ -n "${REGIMEVOL_JAVA_HOME:-}" ]; then
        JAVA_HOME=$REGIMEVOL_JAVA_HOME
        is_recent_jdk "$JAVA_HOME" && return
        echo "regimevol: REGIMEVOL_JAVA_HOME=$JAVA_HOME is not a JDK 25 or newer" >&2
        exit 1
    fi
    is_recent_jdk "${JAVA_HOME:-}" && return
    on_path=$(readlink -f "$(command -v java)" 2>/dev/null || true)
    for candidate in "${on_path%/bin/java}" /usr/lib/jvm/* /usr/java/* /opt/java/* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home \
        "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/*; do
        if is_recent_jdk "$candidate"; then
            JAVA_HOME=$candidate
            return
        fi
    done
    echo "regimevol: no JDK 25 or newer was found; install one, or point JAVA_HOME at it" >&2
    exit 1
}

find_jdk
export JAVA_HOME
