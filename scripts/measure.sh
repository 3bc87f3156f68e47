#!/bin/sh
# Measures the figures of docs/performance.md: scripts/measure.sh PART...
#
# It prints each part's tables, and saves them with their results and plots in dist/measured/PART.
# The peers are the solvers on PATH. Use an idle machine, and at most one of these scripts for each core.
#
#   TIMEOUT  for one run, by default 10s
#   LONG     the same for release 1, networks, certificates and a million rules, by default 60s
#   PEERS    the SMT solvers to ask, such as yices,opensmt; by default all at hand
#   SEED     the first seed; if set, hard, frontier and release-1 generate their problems in place of the corpus
#   COUNT    how many of each family then, by default 3
set -eu
cd "$(dirname "$0")/.."

parts='hard frontier release-1 networks growth cores certificates intervals iltp robustness'
timeout=${TIMEOUT:-10s}
long=${LONG:-60s}
seed=${SEED:-1}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tnorm=$work/tnorm

fail() {
	echo "$1" >&2
	exit 2
}

# at_hand prints those of the solvers that are on PATH, each after a comma.
at_hand() {
	for solver; do
		if command -v "$(echo "$solver" | sed 's/^yices$/yices-smt2/')" >/dev/null; then printf ',%s' "$solver"; fi
	done
}

# timed runs a command for which a time-out, exit code 3, is a measurement.
timed() { "$@" || [ $? -eq 3 ]; }

bench() {
	name=$1
	shift
	timed "$tnorm" bench --timeout "$timeout" --out "$out/$name" "$@"
}

# problems sets $folder to one of our own sets, or to fresh problems like it.
problems() {
	folder=corpus/$1
	if [ -n "${SEED:-}" ]; then
		folder=$work/$1
		"$tnorm" gen "$1" --seed "$seed" --count "${COUNT:-3}" --out "$folder" >/dev/null
	fi
}

outside() {
	[ -e "${TNORM_OUTSIDE_SETS:-/nowhere}/$1" ] || fail "Put $1 in a folder and name that in TNORM_OUTSIDE_SETS: see corpus/README.md"
	folder=$TNORM_OUTSIDE_SETS/$1
}

# field is an awk function that reads a line of our JSON.
field='function field(name, s) { s = $0; if (!sub(".*\"" name "\":\"?", "", s)) return ""; sub(/[",}].*/, "", s); return s }'

hard() {
	problems hard
	bench . "$folder"/*.tn --cut-peers --engines "cdcl$smt$(at_hand cadical highs)"
}

# each_question runs a bench function on the frontier: its networks are asked for bounds.
each_question() {
	problems frontier
	"$1" verdicts "$folder"/godel-*.tn "$folder"/luk-[!n]*.tn "$folder"/product-*.tn "$folder"/zadeh-*.tn
	"$1" bounds --ask bounds "$folder"/luk-network-*.tn
}

against_peers() { bench "$@" --cut-peers --engines "cdcl$smt$(at_hand cadical cbc highs)"; }

frontier() { each_question against_peers; }

# The old program is run as the engine auto, so that its rows can be told from ours.
against_release() {
	bench "$@" --engines cdcl >/dev/null
	(tnorm=$work/old/tnorm out=$work/old timeout=$long && bench "$@" --engines auto >/dev/null)
}

release_1() {
	mkdir "$work/old"
	git archive fe78822 | tar -x -C "$work/old"
	(cd "$work/old" && CGO_ENABLED=0 go build -trimpath -o tnorm ./cmd/tnorm)
	each_question against_release
	timed "$tnorm" bench --redraw "$out/verdicts" "$out/bounds" "$work/old/verdicts" "$work/old/bounds" --out "$out"
}

networks() {
	bench . luk-network:inputs=4,width=8 luk-network:inputs=10,width=8 luk-network:inputs=7,width=12 luk-network:inputs=4,width=16 \
		luk-network:inputs=10,width=16 --seed "$seed" --count 2 --timeout "$long" --engines "cdcl$(at_hand highs cbc)"
	# The same results without Cbc, which may be the faster of the two.
	grep -v ',cbc,' "$out/results.csv" >"$work/highs.csv"
	timed "$tnorm" bench --redraw "$work/highs.csv" | sed -n '/^Speed-up/,$p'
}

growth() {
	echo 'shape      logic        question  10^4: s     MB   10^5: s     MB   times: s     MB'
	for question in valid:1 bounds:0; do
		bench "${question%:*}" "growing:positive=${question#*:}" --ask "${question%:*}" --sweep n=10000,100000 --seed "$seed" --count 1 \
			--engines cdcl --json | awk "$field"'{
			key = field("family") field("logic"); s = field("seconds"); mb = field("memory") / 1e6; shape = field("family"); sub(/:.*/, "", shape)
			if (key in before) printf "%-10s %-12s %-8s %8.2f %6.0f  %8.2f %6.0f  %9.1f %6.1f  %s\n", shape, field("logic"), field("question"),
				before[key], held[key], s, mb, s / before[key], mb / held[key], field("unknown")
			before[key] = s; held[key] = mb
		}'
	done
	bench million graded:n=1000000,positive=1 --ask valid --seed "$seed" --count 1 --engines cdcl --timeout "$long"
}

cores() {
	echo 'shape      size   logic        seconds'
	for shape in chain graded wide deep constants; do
		for n in 1000 10000; do
			"$tnorm" gen "$shape" "n=$n" positive=1 --seed "$seed" | timed "$tnorm" valid --core --json --timeout "$timeout" |
				awk -v shape="$shape" -v n="$n" "$field"'{
					printf "%-10s %-6s %-12s %7.2f  %s\n", shape, n, field("logic"), field("seconds"), field("valid") == "false" ? "invalid" : field("unknown")
				}'
		done
	done
}

# Here the speed-up is the share of the time that plain solving takes.
certificates() {
	problems hard
	bench . "$folder"/*.tn --engines cdcl:certify,cdcl --timeout "$long"
}

intervals() {
	outside intervals
	bench . "$folder/random" "$folder/folksonomy" --cut-peers --repeat 3 --engines "cdcl$smt$(at_hand highs)"
}

iltp() {
	outside iltp
	bench . "$folder" --engines cdcl --full
}

# robustness asks how far apart the four inputs of two copies of the network must be,
# if the first copy's output is at least a level and the second's is below 1/2.
robustness() {
	outside network/FFN.out
	"$tnorm" bounds --json "$folder" | awk "$field"'{ print "from", field("lower"), "to", field("upper"), "in", field("seconds"), "s" }'
	"$tnorm" encode --to tn "$folder" | sed -e '/^@logic/d' -e 's/^|- /@let out = /' >"$work/copy.tn"
	for level in 1/2 51/100 52/100 53/100 17/32 275/512; do
		{
			cat "$work/copy.tn"
			sed -E -e "s/([xt][0-9]+|out)/\\1'/g" "$work/copy.tn"
			echo "out >= $level, out' < 1/2 |- -((x1 <-> x1') && (x2 <-> x2') && (x3 <-> x3') && (x4 <-> x4'))"
		} | "$tnorm" bounds -l lukasiewicz --json | awk -v level="$level" "$field"'{ print level ":", field("lower"), "in", field("seconds"), "s" }'
	done
}

[ $# -gt 0 ] || fail "Name one or more parts: $parts"
for part; do
	case " $parts " in *" $part "*) ;; *) fail "There is no part $part, only: $parts" ;; esac
done
smt=$(at_hand yices opensmt z3 cvc5)
if [ -n "${PEERS:-}" ]; then smt=,$PEERS; fi
CGO_ENABLED=0 go build -trimpath -o "$tnorm" ./cmd/tnorm
for part; do
	out=dist/measured/$part
	mkdir -p "$out"
	printf '\n# %s\n\n' "$part"
	"$(echo "$part" | tr - _)" >"$out/report.txt"
	cat "$out/report.txt"
done
