@echo off
rem Starts pry.jar, and builds it first if this checkout has none.
setlocal DisableDelayedExpansion

set "PRY_JAR=%~dp0..\junit-pry-extension\target\pry.jar"
set "PRY_JAVA=%JAVA_HOME%\bin\java.exe"
if not defined JAVA_HOME for %%j in (java.exe) do set "PRY_JAVA=%%~$PATH:j"
if not exist "%PRY_JAVA%" goto noJava
if exist "%PRY_JAR%" goto start

echo pry: building "%PRY_JAR%" 1>&2
call mvn -B -q -f "%~dp0..\pom.xml" package -Pdemo -pl junit-pry-extension -am 1>&2 <nul
if not exist "%PRY_JAR%" exit /b 2

:start
"%PRY_JAVA%" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -XX:-UsePerfData -Xlog:disable -jar "%PRY_JAR%" %*
exit /b %ERRORLEVEL%

:noJava
echo pry: there is no java in JAVA_HOME or, if that is not set, on the PATH. Set JAVA_HOME to a JDK, 17 or later. 1>&2
exit /b 2
