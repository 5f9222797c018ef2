# shellcheck shell=bash
# Sourced by scripts/run and scripts/test: makes .venv and sees to Qt's system libraries.
# Each step is skipped once it is done.

ROOT="$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)"
VENV="$ROOT/.venv"

# Library and the Debian or Ubuntu package that has it.
QT_LIBRARIES="
libEGL.so.1 libegl1
libGL.so.1 libgl1
libglib-2.0.so.0 libglib2.0-0
libfontconfig.so.1 libfontconfig1
libdbus-1.so.3 libdbus-1-3
libxkbcommon-x11.so.0 libxkbcommon-x11-0
libX11-xcb.so.1 libx11-xcb1
libxcb-cursor.so.0 libxcb-cursor0
libxcb-icccm.so.4 libxcb-icccm4
libxcb-image.so.0 libxcb-image0
libxcb-keysyms.so.1 libxcb-keysyms1
libxcb-randr.so.0 libxcb-randr0
libxcb-render-util.so.0 libxcb-render-util0
libxcb-shape.so.0 libxcb-shape0
libxcb-shm.so.0 libxcb-shm0
libxcb-sync.so.1 libxcb-sync1
libxcb-xfixes.so.0 libxcb-xfixes0
libxcb-xkb.so.1 libxcb-xkb1
"

say() { echo "packviz: $*" >&2; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else command -v sudo >/dev/null && sudo "$@"; fi
}

apt_install() {
    command -v apt-get >/dev/null || return 1
    say "installing $*"
    as_root apt-get update -qq >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# On an Intel Mac, numba has no wheel for Python 3.14 or later.
PYTHON_WILL_DO='
import platform, sys
intel_mac = (sys.platform, platform.machine()) == ("darwin", "x86_64")
sys.exit(sys.version_info < (3, 11) or (intel_mac and sys.version_info >= (3, 14)))
'

find_python() {
    local name
    for name in python3 python3.13 python3.12 python3.11 python; do
        if "$name" -c "$PYTHON_WILL_DO" 2>/dev/null; then
            echo "$name"
            return
        fi
    done
    say "Python 3.11 or later is needed (on an Intel Mac, 3.13 at most), and none was found."
    return 1
}

make_venv() {
    "$VENV/bin/python" -m pip --version >/dev/null 2>&1 && return
    local python
    python="$(find_python)" || return 1
    if ! "$python" -c 'import ensurepip' 2>/dev/null && ! apt_install "$python-venv"; then
        say "Python cannot make a virtual environment. Type: sudo apt-get install $python-venv"
        return 1
    fi
    "$python" -m venv --clear "$VENV"
}

# install_packages [EXTRA]: again whenever pyproject.toml changes or the folder moves.
install_packages() {
    local stamp="$VENV/installed-${1:-app}" wanted
    wanted="$ROOT $(cksum <"$ROOT/pyproject.toml")"
    [ -x "$VENV/bin/python" ] && [ "$(cat "$stamp" 2>/dev/null)" = "$wanted" ] && return
    make_venv || return 1
    say "installing Python packages into $VENV (first time only)"
    "$VENV/bin/python" -m pip install --quiet --disable-pip-version-check \
        --editable "$ROOT${1:+[$1]}" >&2 || return 1
    echo "$wanted" >"$stamp"
}

install_qt_libraries() {
    [ "$(uname -s)" = Linux ] || return 0
    local known library package missing=()
    known="$(PATH="$PATH:/sbin:/usr/sbin" ldconfig -p 2>/dev/null)" || return 0
    while read -r library package; do
        [[ -z "$library" || "$known" == *"$library "* ]] || missing+=("$package")
    done <<<"$QT_LIBRARIES"
    [ ${#missing[@]} = 0 ] && return
    apt_install "${missing[@]}" fonts-dejavu-core && return
    say "the window needs system libraries that are missing. Type:"
    if command -v dnf >/dev/null; then
        say "  sudo dnf install mesa-libEGL mesa-libGL glib2 fontconfig dbus-libs" \
            "libxkbcommon-x11 libX11-xcb xcb-util-{cursor,wm,image,keysyms,renderutil}"
    elif command -v pacman >/dev/null; then
        say "  sudo pacman -S libglvnd glib2 fontconfig dbus libxkbcommon-x11" \
            "xcb-util-{cursor,wm,image,keysyms,renderutil}"
    else
        say "  sudo apt-get install ${missing[*]} fonts-dejavu-core"
    fi
}
