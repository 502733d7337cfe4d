// Runs the runtime's tests whose names hold one of the arguments, in this process.
// `dotnet test` needs a whole installation for the test host's processor, and this can be published self-contained.
using System.Runtime.InteropServices;
using Rfsd.Emulated;
using Rfsd.Runtime.Tests;
using Xunit.Sdk;

var assembly = typeof(LaneMathTests).Assembly;
var listener = new Listener();
using var framework = new XunitTestFramework(listener);
framework.GetDiscoverer(Reflector.Wrap(assembly)).Find(includeSourceInformation: false, listener, listener);
var found = await listener.Found.Task;

var chosen = found.Where(test => args.Length == 0 || args.Any(test.DisplayName.Contains));
framework.GetExecutor(assembly.GetName()).RunTests(chosen, listener, listener);
var result = await listener.Finished.Task;

var passed = result.TestsRun - result.TestsFailed - result.TestsSkipped;
Console.WriteLine($"{RuntimeInformation.ProcessArchitecture}: {passed} passed, {result.TestsFailed} failed");
return passed > 0 && result.TestsFailed == 0 ? 0 : 1;
