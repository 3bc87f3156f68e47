package latex

// Preamble defines what [Text] and [Math] need, besides amsmath and amssymb. It
// loads no package and looks for no font unless a name needs one.
const Preamble = `% \foreign{letters}{codes} sets letters that TeX's own fonts lack. LuaLaTeX and XeLaTeX take
% the first of these fonts that has them all. Without one, as under pdfLaTeX, the codes are set.
\newcommand{\foreignfonts}{CMU Serif,Noto Serif,DejaVu Serif,Times New Roman,Noto Serif CJK SC,Noto Sans CJK SC,%
  FandolSong,Songti SC,SimSun,WenQuanYi Micro Hei,Droid Sans Fallback,Arial Unicode MS,FreeSerif,DejaVu Sans}
\makeatletter
\newif\if@found
\ifdefined\Umathcode
  \DeclareRobustCommand{\foreign}[2]{{\suppressfontnotfounderror=1 \@foundfalse
    \@for\@name:=\foreignfonts\do{\if@found\else
      \ifcsname\@name/\f@size\endcsname\else
        \global\expandafter\font\csname\@name/\f@size\endcsname="\@name" at \f@size pt\relax\fi
      \def\@tried{\csname\@name/\f@size\endcsname}\@foundtrue
      \@tfor\@letter:=#1\do{\iffontchar\@tried\expandafter` + "`" + `\@letter\else\@foundfalse\fi}\fi}%
    \if@found\@tried#1\else#2\fi}}
\else
  \DeclareRobustCommand{\foreign}[2]{#2}
\fi
\makeatother
`
