#!/usr/bin/env bash
# Unpacks Debian's ParaView into a cache folder and prints the path of a pvpython that runs from there.
# Installing it would remove python3-vtk9, which other tests need. Needs apt's package lists, but not root.
set -euo pipefail

cache=${XDG_CACHE_HOME:-$HOME/.cache}/tanzo/paraview
if [[ ! -x $cache/pvpython ]]; then
  rm -rf "$cache"
  mkdir -p "$cache/packages"
  cd "$cache/packages"
  # What an installation would add on this machine.
  mapfile -t missing < <(
    apt-get --simulate install --no-install-recommends python3-paraview |
      awk '$1 == "Inst" && $2 !~ /^(python3-)?paraview$/ { print $2 }'
  )
  apt-get download paraview python3-paraview "${missing[@]}" >&2
  printf '%s\n' ./*.deb | xargs -P 2 -I {} dpkg -x {} "$cache"
  cd "$cache"
  rm -r packages
  cat >pvpython.part <<'LAUNCHER'
#!/usr/bin/env bash
usr=$(dirname "$0")/usr
libraries=$usr/lib/$(uname -m)-linux-gnu
export LD_LIBRARY_PATH=$libraries:$usr/lib PYTHONPATH=$usr/lib/python3/dist-packages
exec "$usr/bin/pvpython" "$@"
LAUNCHER
  chmod +x pvpython.part
  mv pvpython.part pvpython
fi
echo "$cache/pvpython"
