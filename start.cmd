@echo off
for %%P in ("py -3" python python3) do (
  %%~P -c "import sys; sys.exit(sys.version_info < (3, 11))" 2>nul && (set "klsf_python=%%~P" & goto found)
)
echo klsf found no Python that is new enough. Install Python 3.13 from python.org. 1>&2
exit /b 1

:found
%klsf_python% "%~dp0launch.py" %*
