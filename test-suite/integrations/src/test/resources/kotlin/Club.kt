import dev.tacit.Entity
import dev.tacit.Json
import dev.tacit.Orm
import dev.tacit.OrmException

@Json data class Address(var city: String, val tags: MutableList<String> = mutableListOf())

data class Badge(val label: String, var level: Int = 1) : Entity()

class Member(var name: String, var nickname: String? = null) : Entity() {
    lateinit var address: Address
    var sponsor: Member? = null
    val badges: MutableList<Badge> = ArrayList()

    constructor(number: Int) : this("#$number") {
        require(number > 0)
    }
}

fun attempt(what: String, block: () -> Any?) {
    try {
        println("$what: ${block()}")
    } catch (e: OrmException) {
        println("$what refused: ${e.message?.replace('\n', ' ')}")
    }
}

fun main(args: Array<String>) {
    Orm.open(args[0], Member::class.java).use {
        val ada = Member("Ada")
        ada.address = Address("London")
        ada.sponsor = Member(1).apply { address = Address("Bath") }
        ada.badges += Badge("first")
        runCatching { Member(0) }
    }
    Orm.open(args[0], Member::class.java).use { orm ->
        val members = orm.find(Member::class.java)
        val ada = members.where("name", "Ada").one().get()
        println("loaded: ${ada.sponsor?.name} ${ada.nickname} ${ada.badges} ${ada.address}")
        ada.nickname = "Countess"
        ada.address.city = "Ockham"
        ada.badges.add(ada.badges[0].copy(level = 2))

        val wanted = "Countess"
        attempt("equals") { members.where { it.nickname == wanted }.count() }
        attempt("path") { members.where { it.sponsor?.name == "#1" }.count() }
        attempt("nullable") { members.where { it.nickname == null }.count() }
        attempt("lateinit") { members.where { it.address.city == "Bath" }.count() }
        attempt("any") { members.where { m -> m.badges.any { it.level > 1 } }.count() }
        attempt("stream") { members.where { m -> m.badges.stream().anyMatch { it.level > 1 } }.count() }
        attempt("regex") { members.where { Regex("A.*").matches(it.name) }.count() }
        val required = Member::class.java.getDeclaredField("name").apply { isAccessible = true }
        attempt("null") { required.set(ada, null) }
        attempt("number") { orm.find(Badge::class.java).where { it.level > 1 }.count() }
    }
}
