package io.regimevol.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The directions in which modules and packages may depend. It lives here because the cli sees the most modules. */
@Tag("studies")
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.regimevol");
    private static final String[] MODELS = {
        "io.regimevol.msm",
        "io.regimevol.multi",
        "io.regimevol.duration",
        "io.regimevol.realized",
        "io.regimevol.garch",
        "io.regimevol.cva",
        "..internal.family.."
    };
    private static final String[] HIDDEN = {
        "io.regimevol.internal..",
        "io.regimevol.read.internal..",
        "io.regimevol.kernel..",
        "org.hipparchus..",
        "com.fasterxml.."
    };

    private static void onlyFrom(String target, String... users) {
        noClasses()
                .that()
                .resideOutsideOfPackages(users)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(target)
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void modulesAndTheirLibrariesStayWhereTheyBelong() {
        onlyFrom("io.regimevol.cli..", "io.regimevol.cli..");
        onlyFrom("io.regimevol.live..", "io.regimevol.live..", "io.regimevol.cli..");
        onlyFrom("io.regimevol.read.internal..", "io.regimevol.read..", "io.regimevol.spark..");
        onlyFrom("org.agrona..", "io.regimevol.live..");
        onlyFrom("picocli..", "io.regimevol.cli..");
        onlyFrom("org.apache.spark..", "io.regimevol.spark..");
        onlyFrom("jdk.incubator.vector..", "io.regimevol.kernel..");
        noClasses()
                .that()
                .resideInAPackage("io.regimevol.kernel..")
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "io.regimevol.kernel..", "java..", "jdk..", "com.sun.management", "org.jspecify..")
                .check(CLASSES);
    }

    @Test
    void whatServesEveryModelKnowsNone() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "io.regimevol",
                        "..internal.estimate",
                        "..internal.model",
                        "..internal.spec",
                        "..internal.shock",
                        "..internal.mean",
                        "io.regimevol.backtest",
                        "io.regimevol.calibrate",
                        "io.regimevol.bank",
                        "io.regimevol.risk",
                        "io.regimevol.pricing",
                        "io.regimevol.live")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(MODELS)
                .check(CLASSES);
    }

    @Test
    void exportedSignaturesNameNothingHidden() {
        List<JavaClass> exported = CLASSES.stream()
                .filter(type -> isPublic(type) && !type.getPackageName().startsWith("io.regimevol.cli"))
                .filter(resideInAnyPackage(HIDDEN).negate())
                .toList();
        assertThat(exported).hasSizeGreaterThan(30);
        assertThat(exported.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(ArchitectureTest::isPublic)
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(resideInAnyPackage(HIDDEN))))
                .isEmpty();
    }

    private static boolean isPublic(HasModifiers item) {
        return item.getModifiers().contains(JavaModifier.PUBLIC);
    }
}
