# Bash completion for flitscope-cli. Commands, options and parameters come from the program itself.

_flitscope_cli_settings () { # PROGRAM WORD [--view]: KEY=, or KEY=VALUE with the values of a list
  local key=${2%%=*} head

  if [[ $2 != *=* ]]; then
    compopt -o nospace 2> /dev/null
    candidates=$("$1" parameters --words $3 | sed 's/ .*/=/')
    [[ $3 ]] || candidates+=' topology='
    return
  fi
  head=${2%"${2##*[=,]}"}
  if [[ $key == topology ]]; then
    candidates=$(compgen -P "$head" -W "$topologies")
  else
    candidates=$(compgen -P "$head" -W "$("$1" parameters --words $3 "${key##*.}" 2> /dev/null \
                                          | cut -d ' ' -f 2-)")
  fi
}

_flitscope_cli () {
  local line=${COMP_LINE:0:COMP_POINT} candidates words word previous
  local topologies='mesh:8x8 torus:8x8 ring:16 switch:8 tree:2x4 fattree:4x3 butterfly:4x3
                    cmesh:4x4x4 edge-mesh:4x4'

  # Bash splits at = and :, which belong to the words here.
  read -ra words <<< "$line"
  [[ $line == *' ' ]] && words+=('')
  word=${words[-1]} previous=${words[-2]}

  case $previous in
    --set | --vary) _flitscope_cli_settings "$1" "$word" ;;
    --view) _flitscope_cli_settings "$1" "$word" --view ;;
    --topology) candidates=$topologies ;;
    --by) candidates='network source flow class link histogram variant' ;;
    --engine) candidates='model sim both' ;;
    --format) candidates='table csv json' ;;
    --on) candidates='local slurm' ;;
    --units) candidates='ns MB/s ns,MB/s' ;;
    *)
      if ((${#words[@]} == 2)); then
        candidates="$("$1" --help | sed -n 's/^  \([a-z-]\+\)  .*/\1/p') --help --version"
      elif [[ $word == -* ]]; then
        candidates=$("$1" "${words[1]}" --help 2> /dev/null \
                     | sed -n 's/^  \(-., \)\?\(--[a-z-]\+\).*/\2/p')
      fi ;;
  esac

  mapfile -t COMPREPLY < <(compgen -W "$candidates" -- "$word")
  COMPREPLY=("${COMPREPLY[@]#"${word%"${word##*[=:]}"}"}")
}

complete -o default -F _flitscope_cli flitscope-cli
