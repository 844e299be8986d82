@echo off
rem Runs the vicino command from the folder above this one.
setlocal DisableDelayedExpansion
for %%F in ("%~dp0..") do set "VICINO_ROOT=%%~fF"

set "VICINO_JAVA=java.exe"
if defined JAVA_HOME set "VICINO_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%VICINO_JAVA%" goto run
if defined JAVA_HOME goto missing
where /q java.exe || goto missing

:run
"%VICINO_JAVA%" -XX:+IgnoreUnrecognizedVMOptions --enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow %JAVA_OPTS% "-Dvicino.bundles=%VICINO_ROOT%\bundles" -cp "%VICINO_ROOT%\lib\*" org.vicino.cli.VicinoCommand %*
exit /b %ERRORLEVEL%

:missing
echo vicino: Java 17 or later is needed, and "%VICINO_JAVA%" was not found. 1>&2
exit /b 1
