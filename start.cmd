@echo off
for %%P in ("py -3" python python3) do (
  %%~P -c "import sys; sys.exit(sys.version_info < (3, 11))" 2>nul && (set "klsf_python=%%~P" & goto found)
)
echo klsf needs Python 3.11 or later, from python.org. 1>&2
exit /b 1

:found
%klsf_python% "%~dp0launch.py" %*
